import uuid
from decimal import Decimal

from django.contrib.auth.base_user import AbstractBaseUser
from django.contrib.contenttypes.fields import GenericForeignKey, GenericRelation
from django.contrib.contenttypes.models import ContentType
from django.core import validators
from django.db import models


class Member(AbstractBaseUser):
    mail = models.EmailField(unique=True, db_column="e-mail")
    is_seller = models.BooleanField(default=False)
    is_muted = models.BooleanField(default=False)
    USERNAME_FIELD = "mail"


class Note(models.Model):
    kind = models.ForeignKey(ContentType, models.CASCADE)
    target_id = models.IntegerField()
    target = GenericForeignKey("kind", "target_id")


def next_serial():
    """Writes, so the script must not call it."""
    return Member.objects.create(mail="default@example.com").pk


def validate_even(number):
    pass


class Item(models.Model):
    class State(models.TextChoices):
        DRAFT = "draft"
        SOLD = 'sold: "é"'

    state = models.CharField(max_length=20, choices=State.choices, default=State.DRAFT)
    size = models.IntegerField(choices=[("Small", [(1, "S"), (2, "M")]), (3, "L")], null=True)
    stars = models.PositiveSmallIntegerField(validators=[validators.MinValueValidator(1), validators.MaxValueValidator(5), validate_even])
    price = models.DecimalField(max_digits=6, decimal_places=2, validators=[validators.MinValueValidator(Decimal("0.01"))])
    code = models.CharField(max_length=9, validators=[validators.RegexValidator(r"\A[A-Z]{2}\d+\Z"), validators.MinLengthValidator(4)])
    nick = models.CharField(max_length=9, blank=True, validators=[validators.RegexValidator(r"(?<!x)y")])
    slug = models.SlugField()
    token = models.CharField(max_length=36, default=uuid.uuid4)
    extras = models.JSONField(default=dict, blank=True)
    serial = models.IntegerField(default=next_serial)
    seller = models.ForeignKey(Member, models.CASCADE, db_constraint=False, limit_choices_to={"is_seller": True})
    buyer = models.ForeignKey(Member, models.CASCADE, related_name="+")
    notes = GenericRelation(Note, "target_id", "kind")

    def clean(self):
        pass


class SoldItem(Item):
    class Meta:
        proxy = True


class Report(models.Model):
    title = models.CharField(max_length=9)

    class Meta:
        managed = False
